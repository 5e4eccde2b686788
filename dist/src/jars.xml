<?xml version="1.0" encoding="UTF-8"?>
<!-- What is released beside the program: the library, and the application for Spark. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>jars</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>../core/target/heschl-core-${project.version}.jar</source>
    </file>
    <file>
      <source>../core/target/heschl-core-${project.version}-sources.jar</source>
    </file>
    <file>
      <source>../core/target/heschl-core-${project.version}-javadoc.jar</source>
    </file>
    <file>
      <source>../spark/target/heschl-on-spark.jar</source>
      <destName>heschl-on-spark-${project.version}.jar</destName>
    </file>
  </files>
</assembly>
