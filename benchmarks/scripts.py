"""The programs that are timed in processes of their own. Each prints its seconds and its states."""

_PEER = """
import json, sys, time
from automata.fa.dfa import DFA
data, transitions = json.load(open(sys.argv[1])), {}
for p, a, q in data["transitions"]:
    transitions.setdefault(p, {})[a] = q
dfa = DFA(states=set(data["states"]), input_symbols=set(data["alphabet"]), transitions=transitions,
          initial_state=data["start"], final_states=set(data["accepting"]))
began = time.perf_counter()
minimal = dfa.minify()
"""
PEER_IN_PROCESS = _PEER + "print(time.perf_counter() - began, len(minimal.states))"
PEER_WHOLE = (
    _PEER
    + """
transitions = [[p, a, q] for p, row in minimal.transitions.items() for a, q in row.items()]
print(json.dumps({"states": list(minimal.states), "start": minimal.initial_state,
                  "accepting": list(minimal.final_states), "transitions": transitions}))
"""
)
OURS_IN_PROCESS = """
import json, sys, time
from automata import DFA, minimize
data = json.load(open(sys.argv[1]))
dfa = DFA(**{key: data[key] for key in data.keys() - {"format", "kind"}})
began = time.perf_counter()
minimal = minimize(dfa)
print(time.perf_counter() - began, len(minimal.states))
"""
WRITE_DFA = """
import json, sys
from benchmarks.measuring import dfa
print(json.dumps(dfa(int(sys.argv[1]), sys.argv[2])))
"""
