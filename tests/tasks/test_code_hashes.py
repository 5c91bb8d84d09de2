import ast
import gc

from afiblab.engine.code_hashes import code_hashes


def test_code_is_hashed_while_other_code_parses_during_garbage_collection(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "first.py").write_text("import second\n" + "x = [1, 2]\n" * 200)
    (tmp_path / "second.py").write_text("")

    def parse(*_):
        ast.parse("1")

    thresholds = gc.get_threshold()
    gc.set_threshold(50)
    gc.callbacks.append(parse)
    try:
        assert list(code_hashes(["first"])) == ["first", "second"]
    finally:
        gc.callbacks.remove(parse)
        gc.set_threshold(*thresholds)
    assert gc.isenabled()
