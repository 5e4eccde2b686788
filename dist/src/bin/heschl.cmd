@echo off
rem Runs Heschl from an unpacked release. JAVA_HOME chooses the Java; HESCHL_JAVA_OPTS adds to its flags.
setlocal
set "HESCHL_JAVA=java"
if defined JAVA_HOME set "HESCHL_JAVA=%JAVA_HOME%\bin\java"
"%HESCHL_JAVA%" "@%~dp0jvm.options" %HESCHL_JAVA_OPTS% -jar "%~dp0..\heschl.jar" %*
exit /b %ERRORLEVEL%
