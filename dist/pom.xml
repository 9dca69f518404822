<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.novate</groupId>
    <artifactId>novate</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>novate-dist</artifactId>
  <packaging>pom</packaging>
  <description>The archive that is installed.</description>

  <dependencies>
    <dependency>
      <groupId>io.novate</groupId>
      <artifactId>novate-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <!-- Later versions need a newer Maven than 3.8. -->
        <version>2.7.1</version>
        <executions>
          <execution>
            <id>list-libraries</id>
            <phase>generate-resources</phase>
            <goals><goal>add-third-party</goal></goals>
            <configuration>
              <acceptPomPackaging>true</acceptPomPackaging>
              <force>true</force>
              <excludedGroups>io\.novate</excludedGroups>
              <includedScopes>compile,runtime</includedScopes>
              <fileTemplate>${project.basedir}/libraries.ftl</fileTemplate>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <thirdPartyFilename>libraries.tsv</thirdPartyFilename>
              <!-- A library must offer one of these licences. Read any other before adding it. -->
              <failOnMissing>true</failOnMissing>
              <failOnBlacklist>true</failOnBlacklist>
              <includedLicenses>
                <includedLicense>Apache-2.0</includedLicense>
                <includedLicense>BSD-2-Clause</includedLicense>
                <includedLicense>BSD-3-Clause</includedLicense>
                <includedLicense>EPL-2.0</includedLicense>
                <includedLicense>MIT</includedLicense>
                <includedLicense>LicenseRef-QuickFIX-1.0</includedLicense>
              </includedLicenses>
              <!-- Each line is an SPDX id, and then the names that libraries give to that licence. -->
              <licenseMerges>
                <licenseMerge>Apache-2.0|Apache 2.0 License|Apache License 2.0|Apache License v2.0|Apache License, Version 2.0|The Apache License, Version 2.0|The Apache Software License, Version 2.0|The Apache Software License, version 2.0</licenseMerge>
                <licenseMerge>BSD-2-Clause|The BSD 2-Clause License</licenseMerge>
                <licenseMerge>EPL-2.0|EPL 2.0</licenseMerge>
                <licenseMerge>GPL-2.0-only WITH Classpath-exception-2.0|GPL2 w/ CPE</licenseMerge>
                <licenseMerge>LGPL-2.1-or-later|LGPL, version 2.1</licenseMerge>
                <licenseMerge>LGPL-3.0-only|GNU Lesser General Public License version 3</licenseMerge>
                <licenseMerge>MIT|MIT License</licenseMerge>
                <licenseMerge>LicenseRef-QuickFIX-1.0|The QuickFIX Software License, Version 1.0</licenseMerge>
              </licenseMerges>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>completion</id>
            <phase>prepare-package</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-jar</argument>
                <argument>${project.basedir}/../cli/target/novate.jar</argument>
                <argument>completion</argument>
              </arguments>
              <outputFile>${project.build.directory}/novate.bash</outputFile>
            </configuration>
          </execution>
          <execution>
            <id>third-party-files</id>
            <phase>prepare-package</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>-classpath</argument>
                <classpath>
                  <dependency>com.fasterxml.jackson.core:jackson-core</dependency>
                </classpath>
                <argument>${project.basedir}/src/main/java/io/novate/dist/ThirdPartyFiles.java</argument>
                <argument>${project.build.directory}/libraries.tsv</argument>
                <argument>${project.basedir}/../cli/target/lib</argument>
                <argument>${project.basedir}/licenses</argument>
                <argument>${project.build.directory}</argument>
                <argument>${project.version}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <descriptors><descriptor>assembly.xml</descriptor></descriptors>
              <finalName>novate-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
