<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.varispeed</groupId>
    <artifactId>varispeed-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>varispeed-core</artifactId>
  <description>The resampler, speed curves and filters. No run-time dependency.</description>

  <properties>
    <twins>${project.build.directory}/generated-sources/twins</twins>
    <asm.version>9.9.1</asm.version>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>properties</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <dependencies>
          <dependency>
            <groupId>org.ow2.asm</groupId>
            <artifactId>asm-analysis</artifactId>
            <version>${asm.version}</version>
          </dependency>
        </dependencies>
        <executions>
          <!-- Java has no generics over primitives, so each kernel/Float*.java is also compiled as its Double twin. -->
          <execution>
            <id>double-twins</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <mkdir dir="${twins}"/>
                <!-- A twin whose source is gone would break the next build of this checkout. -->
                <delete>
                  <fileset dir="${twins}" includes="**/*.java">
                    <present present="srconly" targetdir="src">
                      <regexpmapper from="^(.*)Double(.*)$$" to="\1Float\2"/>
                    </present>
                  </fileset>
                </delete>
                <copy todir="${twins}" encoding="UTF-8">
                  <fileset dir="src" includes="main/java/**/kernel/Float*.java,vector/java/**/kernel/Float*.java"/>
                  <regexpmapper from="^(.*)Float(.*)$$" to="\1Double\2"/>
                  <filterchain>
                    <replacestring from="Float" to="Double"/>
                    <replacestring from="float" to="double"/>
                  </filterchain>
                </copy>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>rewrite-kernels</id>
            <phase>process-classes</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <java sourcefile="src/build/java/dev/varispeed/build/KernelRewriter.java" classpathref="maven.plugin.classpath"
                      dir="${project.basedir}" fork="true" failonerror="true">
                  <arg file="${project.build.outputDirectory}/dev/varispeed/kernel"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${twins}/main/java</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- Compiled apart, since javac 17 cannot silence the incubator warning and "release" hides the module. -->
          <execution>
            <id>vector-kernels</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/vector/java</root>
                <root>${twins}/vector/java</root>
              </compileSourceRoots>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--add-reads=dev.varispeed.core=jdk.incubator.vector</arg>
                <arg>--module-path=${org.jspecify:jspecify:jar}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The build step and the example run from their source, so they are compiled here only to be checked. -->
    <profile>
      <id>lint</id>
      <dependencies>
        <dependency>
          <groupId>org.ow2.asm</groupId>
          <artifactId>asm-analysis</artifactId>
          <version>${asm.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>build-step</id>
                <goals>
                  <goal>testCompile</goal>
                </goals>
                <configuration>
                  <compileSourceRoots>
                    <root>${project.basedir}/src/build/java</root>
                    <root>${project.basedir}/src/example/java</root>
                  </compileSourceRoots>
                  <outputDirectory>${project.build.directory}/build-step</outputDirectory>
                  <useModulePath>false</useModulePath>
                  <failOnWarning>true</failOnWarning>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
