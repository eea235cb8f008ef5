"""Download buttons whose content is made only when they are clicked."""

from __future__ import annotations

import mimetypes
from collections.abc import Callable

import streamlit as st


def download(label: str, file_name: str, make: Callable[[], str | bytes]) -> None:
    st.download_button(
        label,
        make,
        file_name,
        mimetypes.guess_type(file_name)[0] or "text/plain",
        key=f"download.{file_name}",
        on_click="ignore",
        icon=":material/download:",
    )
