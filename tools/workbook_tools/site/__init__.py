"""The course site: executed notebooks, made into a book by Sphinx and MyST-NB."""
