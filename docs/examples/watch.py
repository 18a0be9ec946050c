#!/usr/bin/env python3
"""Prints what Offgrid plugins report: watch.py PORT PATTERN"""
import select
import signal
import socket
import struct
import sys
import time

if len(sys.argv) != 3 or not sys.argv[1].isdigit():
    sys.exit(__doc__)
signal.signal(signal.SIGINT, signal.SIG_DFL)
link, pattern, renew_at = socket.socket(socket.AF_INET, socket.SOCK_DGRAM), sys.argv[2].encode(), 0.0
link.connect(("127.0.0.1", int(sys.argv[1])))
while True:
    if time.monotonic() >= renew_at:
        link.send(b"/offgrid/subscribe\0\0,s\0\0" + pattern + bytes(4 - len(pattern) % 4))
        renew_at = time.monotonic() + 30
    if select.select([link], [], [], 1)[0]:
        try:
            data = link.recv(65536)
        except ConnectionRefusedError:
            sys.exit(f"Nothing listens on port {sys.argv[1]}.")
        address, types, *texts = [word.decode("latin-1") for word in data.split(b"\0") if word]
        size = 4 * types.count("f")
        values = [f"{x:g}" for x, in struct.iter_unpack(">f", data[-size:])] if size else texts
        print(address, *values, flush=True)
