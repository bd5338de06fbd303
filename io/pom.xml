<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.varispeed</groupId>
    <artifactId>varispeed-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>varispeed-io</artifactId>
  <description>Audio, curve and filter files, and the Java Sound provider.</description>

  <dependencies>
    <dependency>
      <groupId>dev.varispeed</groupId>
      <artifactId>varispeed-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>${gson.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
  </dependencies>
</project>
