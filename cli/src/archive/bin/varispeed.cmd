@echo off
rem Runs Varispeed. JAVA_HOME picks the JVM, and JAVA_OPTS adds options to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:-UsePerfData %JAVA_OPTS% -jar "%~dp0..\varispeed-cli.jar" %*
exit /b %ERRORLEVEL%
