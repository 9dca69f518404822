<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.novate</groupId>
    <artifactId>novate</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>novate-server</artifactId>
  <description>The pipeline, the TCP gateway and the in-process gateway.</description>

  <properties>
    <!-- This starts SubscriptionTest first. It is the longest, so the other JVM runs the rest in the meantime. -->
    <test.order>reversealphabetical</test.order>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.novate</groupId>
      <artifactId>novate-replay</artifactId>
    </dependency>
    <dependency>
      <groupId>com.lmax</groupId>
      <artifactId>disruptor</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.novate</groupId>
      <artifactId>novate-client</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
