"""Exercises: student copies, the proof that their checks work, and grading with nbgrader."""
