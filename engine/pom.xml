<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.novate</groupId>
    <artifactId>novate</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>novate-engine</artifactId>
  <description>The clearing rules: commands in, answers and events out.</description>

  <properties>
    <!-- EngineTest takes thousands of digests, and only the optimising compiler uses the CPU's SHA-256. -->
    <test.compilerLevel>4</test.compilerLevel>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.novate</groupId>
      <artifactId>novate-codecs</artifactId>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <version>0.30.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <!-- Jazzer instruments its JVM, which would spoil the test of allocation. -->
        <configuration><reuseForks>false</reuseForks></configuration>
      </plugin>
    </plugins>
  </build>
</project>
