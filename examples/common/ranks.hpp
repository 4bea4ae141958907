// A row of cells shared out among the ranks of MPI. Without WITH_MPI there is one rank.
#pragma once

#include <cstddef>
#include <exception>
#include <vector>

#ifdef WITH_MPI
#include <mpi.h>
#endif

namespace binodal::examples {

/// Each part of a row has one ghost cell at either end.
class Ranks {
 public:
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] bool is_first() const { return rank_ == 0; }
  [[nodiscard]] std::size_t first_of(std::size_t cells) const { return start_of(rank_, cells); }
  [[nodiscard]] std::size_t end_of(std::size_t cells) const { return start_of(rank_ + 1, cells); }

#ifdef WITH_MPI
  Ranks() {
    MPI_Init(nullptr, nullptr);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &count_);
  }

  /// A rank that fails must not wait for the others; its exit ends them.
  ~Ranks() {
    if (std::uncaught_exceptions() == 0) MPI_Finalize();
  }
#else
  Ranks() = default;
  ~Ranks() = default;
#endif

  /// From the neighbouring ranks, or at the ends of the row from the last cell.
  void fill_ghosts(std::vector<double>& part) const {
    part.front() = part[1];
    part.back() = part[part.size() - 2];
#ifdef WITH_MPI
    const int left = rank_ > 0 ? rank_ - 1 : MPI_PROC_NULL;
    const int right = rank_ + 1 < count_ ? rank_ + 1 : MPI_PROC_NULL;
    MPI_Sendrecv(&part[1], 1, MPI_DOUBLE, left, 0, &part.back(), 1, MPI_DOUBLE, right, 0, MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
    MPI_Sendrecv(&part[part.size() - 2], 1, MPI_DOUBLE, right, 1, part.data(), 1, MPI_DOUBLE, left, 1, MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
#endif
  }

  [[nodiscard]] double largest(double value) const {
#ifdef WITH_MPI
    if (count_ > 1) MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
#endif
    return value;
  }

  /// The whole row of this many `cells`, without ghosts.
  [[nodiscard]] std::vector<double> gather(const std::vector<double>& part, std::size_t cells) const {
    std::vector<double> row(cells);
    for (std::size_t i = 0; i + 2 < part.size(); ++i) row[first_of(cells) + i] = part[i + 1];
#ifdef WITH_MPI
    MPI_Allreduce(MPI_IN_PLACE, row.data(), static_cast<int>(cells), MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
#endif
    return row;
  }

 private:
  [[nodiscard]] std::size_t start_of(int rank, std::size_t cells) const {
    return cells * static_cast<std::size_t>(rank) / static_cast<std::size_t>(count_);
  }

  int rank_ = 0;
  int count_ = 1;
};

}  // namespace binodal::examples
