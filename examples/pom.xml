<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.subsieve</groupId>
    <artifactId>subsieve-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>subsieve-examples</artifactId>
  <description>Short programs that use and extend Subsieve.</description>

  <properties>
    <module.name>org.subsieve.examples</module.name>
    <allowed.module>*</allowed.module>
    <allowed.library>*</allowed.library>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.subsieve</groupId>
      <artifactId>subsieve-core</artifactId>
    </dependency>
  </dependencies>
</project>
