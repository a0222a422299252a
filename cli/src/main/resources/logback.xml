<!-- The command line loads Logback only with the verbose flag. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>log: %d{HH:mm:ss.SSS} %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="org.subsieve" level="${subsieve.log:-WARN}"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
