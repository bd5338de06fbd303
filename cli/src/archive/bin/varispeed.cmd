@echo off
rem Runs Varispeed. JAVA_HOME picks the JVM, and JAVA_OPTS adds options to it.
rem Paths may hold spaces, brackets, ampersands and exclamation marks, so each is quoted and none is used in a block.
setlocal EnableExtensions DisableDelayedExpansion
set "ERRORLEVEL="
call :locate

for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
if not defined JAVA_HOME goto check
set "JAVA=%JAVA_HOME:"=%"
set "JAVA=%JAVA%\bin\java.exe"

:check
if exist "%JAVA%" goto run
echo varispeed: java.exe was not found; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 1

:run
rem The JVM logs to standard output by default, which may carry audio. The last word counts, and _JAVA_OPTIONS is read last.
set "LOGGING=-XX:+DisplayVMOutputToStderr -Xlog:all=error:stderr"
set "SILENCE=-Xlog:all=off:stdout"
if defined _JAVA_OPTIONS call :silence
"%JAVA%" %LOGGING% -XX:Tier3BackEdgeThreshold=2000 "-XX:CompileCommandFile=%BIN%compiler-commands" %JAVA_OPTS% %SILENCE% -jar "%BIN%..\varispeed-cli.jar" %*
exit /b %ERRORLEVEL%

rem Outside a subroutine, a script that was called by a quoted name on the PATH gets the wrong folder.
:locate
set "BIN=%~dp0"
exit /b

:silence
set _JAVA_OPTIONS=%_JAVA_OPTIONS% %SILENCE%
exit /b
