// Times Boost's maximum_cycle_ratio. It reads the numbers of nodes and edges, and then each edge as: from, to, top, bottom.
// It prints the ratio and the seconds of that one call.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/howard_cycle_ratio.hpp>
#include <chrono>
#include <cstdio>

using namespace boost;
using Weights = property<edge_weight_t, double, property<edge_weight2_t, double>>;
using Graph = adjacency_list<vecS, vecS, directedS, no_property, Weights>;

int main(int, char** arguments) {
  std::FILE* file = std::fopen(arguments[1], "r");
  long nodes, edges, from, to;
  double top, bottom;
  if (!file || std::fscanf(file, "%ld %ld", &nodes, &edges) != 2) return 1;
  Graph graph(nodes);
  while (std::fscanf(file, "%ld %ld %lf %lf", &from, &to, &top, &bottom) == 4)
    add_edge(from, to, Weights(top, bottom), graph);

  auto start = std::chrono::steady_clock::now();
  double ratio = maximum_cycle_ratio(graph, get(vertex_index, graph), get(edge_weight, graph), get(edge_weight2, graph));
  std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("%.9f %.6f\n", ratio, seconds.count());
}
