from trgam_core import SearchStrategy


class Milp(SearchStrategy):
    def search(self, problem, context):
        raise NotImplementedError
