<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.varispeed</groupId>
    <artifactId>varispeed-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>varispeed-wfs</artifactId>
  <description>Wave field synthesis with moving sources.</description>

  <dependencies>
    <dependency>
      <groupId>dev.varispeed</groupId>
      <artifactId>varispeed-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.varispeed</groupId>
      <artifactId>varispeed-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>${gson.version}</version>
    </dependency>
  </dependencies>
</project>
