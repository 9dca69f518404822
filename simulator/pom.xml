<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.novate</groupId>
    <artifactId>novate</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>novate-simulator</artifactId>
  <description>The seeded simulator and its independent model. It has only test sources.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.novate</groupId>
      <artifactId>novate-server</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.novate</groupId>
      <artifactId>novate-client</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <configuration>
          <silent>true</silent>
        </configuration>
        <executions>
          <execution>
            <id>libraries</id>
            <configuration>
              <includeScope>test</includeScope>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>mutation</id>
      <properties>
        <mutation.classes>io.novate.engine.*</mutation.classes>
        <mutation.tests>io.novate.simulator.EachQuickSeed,io.novate.cli.ScenarioTest</mutation.tests>
        <cli.target>${project.basedir}/../cli/target</cli.target>
      </properties>
      <dependencies>
        <!-- PIT mutates the modules that this one names itself. -->
        <dependency>
          <groupId>io.novate</groupId>
          <artifactId>novate-engine</artifactId>
        </dependency>
        <!-- For the scenarios' test. -->
        <dependency>
          <groupId>io.novate</groupId>
          <artifactId>novate-cli</artifactId>
          <version>${project.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.22.1</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <crossModule>true</crossModule>
              <skipTests>false</skipTests>
              <targetClasses>${mutation.classes}</targetClasses>
              <targetTests>${mutation.tests}</targetTests>
              <additionalClasspathElements>${cli.target}/test-classes</additionalClasspathElements>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <jvmArgs>
                <arg>@${maven.multiModuleProjectDirectory}/config/jvm.options</arg>
                <arg>-Dnovate.root=${maven.multiModuleProjectDirectory}</arg>
                <!-- Each engine takes pages outside the heap, and only a collection gives them back. -->
                <arg>-XX:+UseSerialGC</arg>
                <arg>-Xmn64m</arg>
                <arg>-XX:TieredStopAtLevel=1</arg>
                <!-- For BareScenariosOnly. -->
                <arg>-Djunit.jupiter.extensions.autodetection.enabled=true</arg>
              </jvmArgs>
              <outputFormats>HTML,CSV</outputFormats>
            </configuration>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
