"""What `./workbook` calls: thin glue around Maven, Jupyter, nbgrader and Sphinx."""
