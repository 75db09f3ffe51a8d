// The greedy path cover as one would first write it in C++: a stable sort, then one scan.
// It is a program that the harness can time: g++ -std=c++17 -O3 -o greedy greedy.cpp
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <memory>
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
    if (end_a < 0 || end_b < 0 || end_a == b || a == b || edge.weight < 0) continue;
    far_end[a] = far_end[b] = -1;
    far_end[end_a] = end_b;
    far_end[end_b] = end_a;
    taken[edge.index] = true;
  }
}

int main(int argc, char** argv) {
  std::ifstream in(argc > 1 ? argv[1] : "");
  int64_t nodes = 0, count = 0;
  in >> nodes >> count;
  std::vector<int32_t> u(count), v(count);
  std::vector<double> weight(count);
  for (int64_t i = 0; i < count; ++i) in >> u[i] >> v[i] >> weight[i];
  if (!in) return std::fputs("usage: greedy GRAPH\n", stderr), 1;

  const auto taken = std::make_unique<bool[]>(count);
  const auto start = std::chrono::steady_clock::now();
  greedy(nodes, count, u.data(), v.data(), weight.data(), taken.get());
  const std::chrono::duration<double> solving = std::chrono::steady_clock::now() - start;
  std::fprintf(stderr, "solve_seconds %.9f\n", solving.count());

  std::vector<std::vector<int32_t>> next(nodes);
  for (int64_t i = 0; i < count; ++i)
    if (taken[i]) next[u[i]].push_back(v[i]), next[v[i]].push_back(u[i]);
  std::vector<bool> printed(nodes);
  for (int32_t end = 0; end < nodes; ++end) {
    if (printed[end] || next[end].size() == 2) continue;
    for (int32_t at = end; at >= 0;) {
      std::printf("%d ", at);
      printed[at] = true;
      const auto onward = std::find_if(next[at].begin(), next[at].end(),
                                       [&](int32_t other) { return !printed[other]; });
      at = onward == next[at].end() ? -1 : *onward;
    }
    std::puts("");
  }
}
