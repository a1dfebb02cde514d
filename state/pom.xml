<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.meshreplay</groupId>
    <artifactId>meshreplay</artifactId>
    <version>2.0.0</version>
  </parent>
  <artifactId>meshreplay-state</artifactId>
  <description>Batch types, their serializers, and model objects kept in Flink state.</description>

  <dependencies>
    <dependency>
      <groupId>org.meshreplay</groupId>
      <artifactId>meshreplay-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-streaming-java</artifactId>
      <version>${flink.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
