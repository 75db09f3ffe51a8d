// The greedy path cover as one would first write it in C++: a stable sort, then one scan.
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

struct Edge {
  double weight;
  int32_t index;
};

extern "C" void greedy(int64_t nodes, int64_t count, const int32_t* u, const int32_t* v,
                       const double* weight, bool* taken) {
  std::vector<Edge> edges(count);
  for (int32_t i = 0; i < count; ++i) edges[i] = {weight[i], i};
  std::stable_sort(edges.begin(), edges.end(),
                   [](const Edge& a, const Edge& b) { return a.weight > b.weight; });
  std::vector<int32_t> far_end(nodes);
  std::iota(far_end.begin(), far_end.end(), 0);
  for (const Edge& edge : edges) {
    const int32_t a = u[edge.index], b = v[edge.index], end_a = far_end[a], end_b = far_end[b];
    if (end_a < 0 || end_b < 0 || end_a == b || a == b) continue;
    far_end[a] = far_end[b] = -1;
    far_end[end_a] = end_b;
    far_end[end_b] = end_a;
    taken[edge.index] = true;
  }
}
