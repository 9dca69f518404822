<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.novate</groupId>
    <artifactId>novate</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>novate-system-tests</artifactId>
  <description>Tests of the whole system: scenarios, cluster, crashes, compatibility and architecture.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- This starts ScenarioTest early. It is the longest, so the other JVM runs the rest in the meantime. -->
    <test.order>reversealphabetical</test.order>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.novate</groupId>
      <artifactId>novate-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.novate</groupId>
      <artifactId>novate-cli</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.novate</groupId>
      <artifactId>novate-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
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
    </plugins>
  </build>
</project>
