from threading import Thread

from afiblab.engine.stage_slots import StageSlots


def test_an_expected_stage_goes_before_a_later_one_that_asked_first():
    slots, order = StageSlots(1), []

    def run(rank):
        with slots.take(rank):
            order.append(rank)

    with slots.take(0):
        (later := Thread(target=run, args=[2])).start()
        slots.expect(1)
    later.join(0.2)
    run(1)
    later.join()
    assert order == [1, 2]
