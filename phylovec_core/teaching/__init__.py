"""Exercises: puzzles and practice questions, made from a seed."""
