@echo off
rem Runs Heschl from an unpacked release. JAVA_HOME chooses the Java; HESCHL_JAVA_OPTS adds to its flags.
setlocal
set "HESCHL_JAVA=java"
if defined JAVA_HOME set "HESCHL_JAVA=%JAVA_HOME%\bin\java"
rem No flag silences Java's notice that the Vector API is incubating, so messages are filtered at the end.
set "HESCHL_LOG=%TEMP%\heschl-%RANDOM%-%TIME::=%.txt"
"%HESCHL_JAVA%" "@%~dp0jvm.options" %HESCHL_JAVA_OPTS% -jar "%~dp0..\heschl.jar" %* 2>"%HESCHL_LOG%"
set "HESCHL_STATUS=%ERRORLEVEL%"
findstr /v /b /c:"WARNING: Using incubator modules" "%HESCHL_LOG%" 1>&2
del "%HESCHL_LOG%"
exit /b %HESCHL_STATUS%
