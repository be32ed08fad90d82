"""Read by nbgrader's JupyterLab interface, which `./workbook lab` points at this folder."""

from workbook_tools.grading.settings import course_folder, nbgrader_settings

course_folder().mkdir(parents=True, exist_ok=True)
get_config().merge(nbgrader_settings(course_folder()))  # noqa: F821 (Jupyter provides it)
