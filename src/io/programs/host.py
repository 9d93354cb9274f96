"""Plays a user's Python policy for Hindsight, by the protocol of docs/reference/protocol.md.

Usage: host.py FILE FUNCTION
"""

import ast
import io
import json
import math
import os
import random
import select
import sys
import sysconfig
import time
import traceback
import types

# The protocol keeps the two pipes to itself. Whatever the policy prints goes to stderr, and it reads nothing.
incoming = os.fdopen(os.dup(0), "rb")
outgoing = os.dup(1)
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
os.dup2(2, 1)


def write_all(descriptor, data):
    data = memoryview(data)
    while data:
        try:
            data = data[os.write(descriptor, data) :]
        except BlockingIOError:
            select.select([], [descriptor], [])


class Console(io.FileIO):
    """Node shares stderr, and may have set it not to block. Neither that nor a closed pipe is the policy's fault."""

    def write(self, data):
        try:
            write_all(2, data)
        except OSError:
            pass
        return len(data)


sys.stdout = sys.stderr = io.TextIOWrapper(
    Console(2, "w", closefd=False), encoding="utf-8", errors="backslashreplace", line_buffering=True
)


# Values

turn = 0  # Counts the messages, as a question is good for one only.
optional = frozenset()  # The fields of the setup and of a request, which are None where they are absent.
SAME = object()


class ProgramQuestion:
    """A method of the view, which Hindsight answers."""

    __slots__ = ("number", "turn")

    def __init__(self, number):
        self.number, self.turn = number, turn

    def __call__(self, *args):
        if self.turn != turn:
            raise RuntimeError("a view answers only during its own decision")
        return ask({"ask": self.number, "args": args})

    def __repr__(self):
        return "<method>"


class Later(ProgramQuestion):
    """A field that is fetched when it is first read."""

    __slots__ = ()


class Record:
    """An object of Hindsight's. Its fields are attributes, and it can be read like a dict too."""

    __slots__ = ("__dict__", "_later")

    def __init__(self, fields):
        self._later = {name: part for name, part in fields.items() if type(part) is Later}
        for name in self._later:
            del fields[name]
        self.__dict__ = fields

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        if name in self._later:
            self.__dict__[name] = self._later[name]()
            del self._later[name]
            return self.__dict__[name]
        if name.endswith("_") and name[:-1] in self:  # As in ride.from_ and params.lambda_.
            return self[name[:-1]]
        if name in optional:
            return None
        raise AttributeError("there is no field %r; there are: %s" % (name, ", ".join(self) or "none"))

    def __getitem__(self, name):
        if name in self.__dict__:
            return self.__dict__[name]
        if name in self._later or name in optional:
            return self.__getattr__(name)
        raise KeyError(name)

    def __contains__(self, name):
        return name in self.__dict__ or name in self._later

    def __iter__(self):
        return iter([*self.__dict__, *self._later])

    def __eq__(self, other):
        return self.__dict__ == (other.__dict__ if isinstance(other, Record) else other)

    def __hash__(self):
        return hash(frozenset(pair for pair in self.__dict__.items() if isinstance(pair[1], (int, float, str))))

    def __repr__(self):
        return "{%s}" % ", ".join("%s: %s" % (name, repr(self.__dict__.get(name, ...))) for name in self)

    def keys(self):
        return list(self)

    def values(self):
        return [self[name] for name in self]

    def items(self):
        return [(name, self[name]) for name in self]

    def get(self, name, default=None):
        value = self[name] if name in self else None
        return default if value is None else value


def decode(fields):
    if len(fields) == 1:
        if "$function" in fields:
            return ProgramQuestion(fields["$function"])
        if "$later" in fields:
            return Later(fields["$later"])
        if "$number" in fields:
            return float(fields["$number"])
        if "$same" in fields:
            return SAME
    return Record(fields)


def encode(value):
    """What json does not know: records, numpy's numbers and arrays, fractions, sets and the like."""
    if isinstance(value, Record):
        return value.__dict__
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__float__"):
        return float(value)
    if hasattr(value, "__iter__"):
        return list(value)
    if hasattr(value, "__dataclass_fields__"):
        return vars(value)
    raise TypeError("%r is no plain data, so it cannot be sent to Hindsight" % (value,))


EAGER_SECONDS, LONGEST_REST = 0.0001, 255
rest = resting = 0  # In messages: the length of the latest rest, and what is left of it.

to_json = json.JSONEncoder(default=encode).encode
from_json = json.JSONDecoder(object_hook=decode).decode


def send(message):
    text = to_json(message)
    if "Infinity" in text or "NaN" in text:
        text = to_json(json.loads(text, parse_constant=lambda word: {"$number": word}))
    write_all(outgoing, (text + "\n").encode())


def look_out():
    """The next message is mostly some microseconds away, and to be woken for it takes longer than that.

    But where the cores are busy, looking for it only keeps Hindsight from sending it. So each miss is followed by a rest.
    """
    global rest, resting
    if resting:
        resting -= 1
        return
    patience = time.perf_counter() + EAGER_SECONDS
    while not select.select([incoming], [], [], 0)[0]:
        if time.perf_counter() > patience:
            rest = resting = min(2 * rest + 1, LONGEST_REST)
            return
    rest //= 2


def receive():
    look_out()
    line = incoming.readline()
    return from_json(line.decode()) if line else None


def ask(question):
    send(question)
    answer = receive()
    if answer is None:
        os._exit(0)
    if "error" in answer:
        raise ValueError(answer.error)
    return answer.value


# Chance


class Stream(random.Random):
    """The run's seeded stream, with the methods of Python's Random and those of Hindsight's."""

    def random(self):
        return ask({"draw": "uniform"}) if turn else super().random()

    __call__ = random

    def int(self, low, high):
        return ask({"draw": "int", "args": [low, high]}) if turn else low + int(self() * (high - low + 1))

    def chance(self, probability):
        return ask({"draw": "chance", "args": [probability]})

    def getrandbits(self, count):
        bits = 0
        for done in range(0, count, 32):
            bits |= self.int(0, 2 ** min(32, count - done) - 1) << done
        return bits

    def _randbelow(self, count):
        return self.int(0, count - 1) if count <= 2**48 else self.getrandbits(count.bit_length() + 64) % count

    def shuffle(self, items):
        """In place as in Python, and returned as in TypeScript."""
        if isinstance(items, (tuple, range, str, Shared)):
            items = list(items)
        super().shuffle(items)
        return items

    def exponential(self, mean):
        return -mean * math.log1p(-self())

    def between(self, low, high):
        return self.uniform(low, high)

    def pick(self, items):
        return self.choice(items)


stream = Stream(0)

# The functions of the module draw from it too, so that a helper's random.choice follows the seed.
for name in random.__all__:
    if isinstance(getattr(getattr(random, name), "__self__", None), random.Random):
        setattr(random, name, getattr(stream, name))


# Runs


class Shared(list):
    """A long list that several views have in common."""

    def refuse(self, *args, **more):
        raise TypeError("this list belongs to the view; change a copy, such as list(...) or sorted(...)")

    append = extend = insert = pop = remove = clear = sort = reverse = refuse
    __setitem__ = __delitem__ = __iadd__ = __imul__ = refuse

    def __reduce_ex__(self, protocol):
        return list, (list(self),)


class Run:
    def __init__(self, decide):
        if not callable(decide):
            raise TypeError("create must return the function that decides, got %r" % (decide,))
        self.decide, self.lists = decide, {}

    def decision(self, message):
        view = message.view
        if type(view) is Record:
            fields = view.__dict__
            for name, part in fields.items():
                if part is SAME:
                    fields[name] = self.lists[name]
            for name in message.get("keep", ()):
                fields[name] = self.lists[name] = Shared(fields[name])
            if "decisions" in message:
                fields.setdefault("decisions", message.decisions)
        return self.decide(view)


def failure(error):
    """An exception with the user's own lines."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
    own = [(frame.filename, frame.lineno) for frame in frames if is_own(frame.filename)]
    last = traceback.format_exception_only(type(error), error)
    if isinstance(error, SyntaxError) and error.filename and is_own(error.filename):
        own.append((error.filename, error.lineno))
    summary = last[-1].strip() if isinstance(error, SyntaxError) else " ".join("".join(last).split())
    stack = traceback.StackSummary.from_list([frame for frame in frames if not frame.filename.startswith("<frozen")])
    return {
        "error": summary + (" (at %s:%s)" % own[-1] if own else ""),
        "traceback": "".join(stack.format() + last) if own else None,
    }


def serve(create):
    global turn, optional
    runs = {}
    while True:
        turn += 1
        message = receive()
        if message is None:
            return
        try:
            if "decide" in message:
                send({"decision": runs[message.decide].decision(message)})
                continue
            for ended in message.ended:
                runs.pop(ended, None)
            optional, stream.gauss_next = frozenset(message.fields), None
            runs[message.start] = Run(create(message.setup, message.params, stream))
            send({"started": message.start})
        except BaseException as error:
            send(failure(error))


# Loading

INSTALLED = tuple(
    os.path.realpath(sysconfig.get_path(kind)) + os.sep for kind in ("stdlib", "platstdlib", "purelib", "platlib")
)


def is_own(path):
    real = os.path.realpath(path)
    is_installed = real.startswith(INSTALLED) or not {"site-packages", "dist-packages"}.isdisjoint(real.split(os.sep))
    return os.path.isfile(real) and not is_installed and path != __file__


def imported_by(path, root):
    """The files under root that a file names in an import, also inside a function that has not run yet."""
    try:
        with open(path, "rb") as source:
            nodes = list(ast.walk(ast.parse(source.read())))
    except (SyntaxError, ValueError):
        return
    for node in nodes:
        if not isinstance(node, (ast.Import, ast.ImportFrom)):
            continue
        level, module = getattr(node, "level", 0), getattr(node, "module", None)
        for alias in node.names:
            place = os.path.normpath(os.path.join(path, *[".."] * level)) if level else root
            for part in (module.split(".") if module else []) + alias.name.split("."):
                place = os.path.join(place, part)
                yield from filter(os.path.isfile, [place + ".py", os.path.join(place, "__init__.py")])


def files_of(path, before):
    """The policy's file and the user's own modules, in an order that does not depend on where they lie."""
    modules = [sys.modules[name] for name in sorted(set(sys.modules) - before)]
    loaded = [getattr(module, "__dict__", {}).get("__file__") for module in modules]
    files = []
    waiting = [path] + [file for file in loaded if isinstance(file, str) and is_own(file)]
    while waiting:
        file = os.path.realpath(waiting.pop(0))
        if file not in files:
            files.append(file)
            waiting.extend(imported_by(file, sys.path[0]))
    return files


def load(path, entry):
    """Runs the user's file, greets, and returns its function."""
    sys.argv, sys.path[0] = [path], os.path.dirname(os.path.realpath(path))
    before = set(sys.modules)
    module = sys.modules["__policy__"] = types.ModuleType("__policy__")
    module.__file__ = path
    with open(path, "rb") as source:
        code = compile(source.read(), path, "exec")
    exec(code, module.__dict__)
    create = getattr(module, entry, None)
    if not callable(create):
        send({"error": "it has no function %s(setup, params, random)" % entry})
        return None
    said = getattr(module, "POLICY", {})
    send({**(said if isinstance(said, dict) else {}), "protocol": 1, "files": files_of(path, before)})
    return create


def main():
    try:
        create = load(*sys.argv[1:])
    except BaseException as error:
        return send(failure(error))
    if create:
        serve(create)


main()
