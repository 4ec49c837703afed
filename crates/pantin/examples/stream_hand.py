"""Waves a hand. Start `PANTIN_TOKEN=secret pantin --listen 7654 -e 'create_human(h);'`, then run this likewise."""
import json, math, os, socket, sys, time

pantin = socket.create_connection(("127.0.0.1", int(sys.argv[1]) if sys.argv[1:] else 7654)).makefile("rw")
print(os.environ["PANTIN_TOKEN"], file=pantin, flush=True)
for step in range(121):
    turn = step * math.pi / 30
    print(f'move_hand(h, "left", ({25 + 15 * math.cos(turn):f}, {130 + 15 * math.sin(turn):f}, 35));', file=pantin, flush=True)
    reply = json.loads(pantin.readline())
    assert reply["ok"], reply["error"]
    time.sleep(1 / 30)
