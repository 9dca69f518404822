#!/usr/bin/env python3
"""Reports one trade to a Novate server on this machine, by docs/protocol.md and with nothing but Python.

    client.py CREDENTIAL PORT ID SERIES BUYER SELLER QTY PRICE
"""
import hmac
import socket
import struct
import sys
from decimal import Decimal

CHALLENGE, LOGON, LOGGED_ON, HEARTBEAT, TERMINATE = 1, 2, 3, 4, 7
TRADE, TRADE_ACCEPTED, REJECTED = 130, 501, 502
NO_ENUM, NO_DATE = 255, -2**31


def an_id(text):
    if len(text) > 32:
        sys.exit(f"{text} is longer than 32 characters")
    return text.encode("ascii").ljust(32, b"\0")


def send(server, template, block):
    headers = struct.pack(">IH", 14 + len(block), 0xEB50) + struct.pack("<4H", len(block), template, 7401, 0)
    server.write(headers + block)
    server.flush()


def receive(server):
    """The next message that is not a heartbeat: its template, its block, and any text after that."""
    while headers := server.read(14):
        (length,) = struct.unpack_from(">I", headers)
        block_length, template = struct.unpack_from("<2H", headers, 6)
        body = server.read(length - 14)
        text = body[block_length + 4:].decode()
        if template == TERMINATE:
            sys.exit(f"the server ended the connection: {text}")
        if template != HEARTBEAT:
            return template, body[:block_length], text
    sys.exit("the connection was lost; send the trade again, which its id makes safe")


def log_on(server, credential):
    with open(credential, encoding="ascii") as file:
        fields = dict(line.strip().split("=", 1) for line in file)
    user, session = an_id(fields["sender"].split(":")[1]), an_id("python")
    _, nonce, _ = receive(server)
    proof = hmac.digest(bytes.fromhex(fields["secret"]), nonce + user + session, "sha256")
    send(server, LOGON, user + session + struct.pack("<q", 0) + proof)
    receive(server)


def main(credential, port, trade, series, buyer, seller, qty, price):
    exponent = Decimal(price).as_tuple().exponent
    terms = struct.pack("<qqbBBi", int(qty), int(Decimal(price).scaleb(-exponent)), exponent, NO_ENUM, NO_ENUM, NO_DATE)
    with socket.create_connection(("127.0.0.1", int(port)), timeout=10) as connection:
        server = connection.makefile("rwb")
        log_on(server, credential)
        send(server, TRADE, b"".join(map(an_id, (trade, series, buyer, seller))) + terms)
        template, block, text = receive(server)
    if template == REJECTED:
        sys.exit(f"rejected: {text}")
    _, sequence, duplicate, currency, mantissa, exponent = struct.unpack_from("<qqB3sqb", block)
    outcome = "a duplicate" if duplicate else "novated"
    print(f"{outcome} at #{sequence}; the buyer's margin is {currency.decode()} {Decimal(mantissa).scaleb(exponent)}")


if __name__ == "__main__":
    if len(sys.argv) != 9:
        sys.exit(__doc__)
    main(*sys.argv[1:])
