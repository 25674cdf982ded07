"""The typing assistant, for every screen: a command goes in at `core.py`, and a view comes out.

It knows no terminal, browser, thread, process or real time. Those are handed to it, as `host.py` describes.
"""
