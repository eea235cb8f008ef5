"""Phylovec's entry point: ``streamlit run app.py``."""

from pages.widgets.frame import run_app

run_app()
