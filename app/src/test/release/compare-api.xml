<?xml version="1.0" encoding="UTF-8"?>
<!-- Has japicmp compare the public Java API of two jars, given as -Dreleased and -Dtoday. See .ci/release. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.trunkline</groupId>
  <artifactId>compare-api</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${released}</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${today}</path>
            </file>
          </newVersion>
          <!-- The API's classes extend Avro's, and internal ones that the filter below hides. -->
          <dependencies>
            <dependency>
              <groupId>org.apache.avro</groupId>
              <artifactId>avro</artifactId>
              <version>1.12.2</version>
            </dependency>
            <dependency>
              <systemPath>${today}</systemPath>
            </dependency>
          </dependencies>
          <parameter>
            <skipPomModules>false</skipPomModules>
            <includes>
              <include>dev.trunkline.api</include>
              <include>dev.trunkline.schemas.avro</include>
            </includes>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
