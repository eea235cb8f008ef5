"""Answers that the browser waits for, in Streamlit's own queue of unsent messages."""

import pytest
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime.forward_msg_queue import ForwardMsgQueue

from pages.widgets.transfer_replies import keep_transfer_replies


@pytest.mark.parametrize("kind", ["file_urls_response", "backend_operation_response"])
def test_a_new_run_drops_the_old_picture_but_not_an_answer(kind):
    picture, answer, queue = ForwardMsg(), ForwardMsg(), ForwardMsgQueue()
    picture.delta.new_element.text.body = "old"
    getattr(answer, kind).SetInParent()
    keep_transfer_replies()
    queue.enqueue(picture)
    queue.enqueue(answer)
    queue.clear(retain_lifecycle_msgs=True)
    assert queue.flush() == [answer]
