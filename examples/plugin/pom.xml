<?xml version="1.0" encoding="UTF-8"?>
<!-- Keeps the example compiling and linted with the rest. docs/extending.md builds it with javac alone. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.meshreplay</groupId>
    <artifactId>meshreplay</artifactId>
    <version>2.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>meshreplay-example-plugin</artifactId>
  <description>A scheme and a policy in a jar of their own.</description>

  <dependencies>
    <dependency>
      <groupId>org.meshreplay</groupId>
      <artifactId>meshreplay-job</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
