<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.varispeed</groupId>
    <artifactId>varispeed-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>varispeed-restore</artifactId>
  <description>Estimators that turn audio into a speed curve, and the wow meter.</description>

  <dependencies>
    <dependency>
      <groupId>dev.varispeed</groupId>
      <artifactId>varispeed-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
    </dependency>
  </dependencies>
</project>
