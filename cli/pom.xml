<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.subsieve</groupId>
    <artifactId>subsieve-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>subsieve-cli</artifactId>
  <description>The command line and its runnable jar.</description>

  <properties>
    <module.name>org.subsieve.cli</module.name>
    <allowed.module>*</allowed.module>
    <allowed.library>*</allowed.library>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-matching</artifactId>
    </dependency>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-simulation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-stats</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-partitioners</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-baselines</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-calibration</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-learners</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
