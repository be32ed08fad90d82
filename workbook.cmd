@echo off
rem Starts the launcher on Windows: with the Python of an active conda environment, or else with py.
setlocal
set "WORKBOOK_PYTHON=python"
if not defined CONDA_PREFIX where py >nul 2>nul && set "WORKBOOK_PYTHON=py -3"
%WORKBOOK_PYTHON% -c "" >nul 2>nul || (
  echo workbook: Python was not found. Install Python 3.11 or later: winget install Python.Python.3.12 1>&2
  exit /b 1
)
%WORKBOOK_PYTHON% "%~dp0workbook" %*
exit /b %errorlevel%
