# First Fit in Python.  Try it:  hindsight run bin-packing --policy examples/first_fit.py --adversary yao

POLICY = {"name": "python-first-fit"}


def create(setup, params, random):
    loads = []

    def decide(item):
        for index, load in enumerate(loads):
            if load + item.size <= setup.capacity:
                loads[index] += item.size
                return index
        loads.append(item.size)
        return len(loads) - 1

    return decide
