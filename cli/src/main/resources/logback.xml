<!-- Read only with the verbose flag; without it, Logback is never loaded. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>log: %d{HH:mm:ss.SSS} %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="org.subsieve" level="DEBUG"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
