import socket

from afiblab.services.ports import claimed_port
from afiblab.services.servers import HOST


def test_a_claimed_port_is_given_to_no_other_before_its_server_opens_it():
    with claimed_port(HOST) as first:
        with claimed_port(HOST, first) as second:
            assert second != first
        socket.create_server((HOST, first)).close()
    with claimed_port(HOST, first) as again:
        assert again == first


def test_a_port_that_another_program_serves_is_passed_over():
    with socket.create_server((HOST, 0)) as other:
        taken = other.getsockname()[1]
        with claimed_port(HOST, taken) as port:
            assert port != taken
