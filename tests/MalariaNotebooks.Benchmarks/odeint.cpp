// The benchmark's workload in hand-written C++ with Boost.Odeint. Odeint.cs writes model.h and compiles this.
// Reads rows of the varied parameters from standard input. Prints the seconds spent solving, then I_h for each row.
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cstdio>
#include <iostream>
#include <vector>

// The fixed parameters as constants, the struct Varied, the Compartment names, and start, days and tolerance.
#include "model.h"

using State = std::array<double, compartments>;

// The equations of Mangongo and others (2025).
struct Equations : Varied {
  void operator()(const State &y, State &slope, double) const {
    const double people = y[S_h] + y[E_h] + y[A_h] + y[I_h] + y[R_h] + y[M_h] + y[T_h];
    const double bites = n / people;
    const double new_people = c_mh * bites * y[I_m] * y[S_h];
    const double new_mosquitoes = c_hm * bites * (y[A_h] + y[I_h] + y[T_h]) * y[S_m];
    const double hidden_ending = gamma_1 * y[A_h];
    const double illness_ending = gamma_2 * y[I_h];

    slope[S_h] = Lambda_h + eta * y[R_h] - mu * y[S_h] - new_people;
    slope[E_h] = new_people - (sigma + mu) * y[E_h];
    slope[A_h] = r * sigma * y[E_h] - hidden_ending - mu * y[A_h];
    slope[I_h] = (1 - r) * sigma * y[E_h] + (1 - rho_2) * psi_2 * y[M_h] - illness_ending - (mu + delta_1) * y[I_h];
    slope[R_h] = xi_1 * hidden_ending + alpha_1 * illness_ending + rho_2 * psi_2 * y[M_h] + psi_1 * y[T_h] -
                 (eta + mu) * y[R_h];
    slope[M_h] = xi_2 * hidden_ending + alpha_2 * illness_ending - (psi_2 + mu) * y[M_h];
    slope[T_h] = xi_3 * hidden_ending + alpha_3 * illness_ending - (psi_1 + mu + delta_2) * y[T_h];
    slope[S_m] = Lambda_m - mu_m * y[S_m] - new_mosquitoes;
    slope[E_m] = new_mosquitoes - (sigma_m + mu_m) * y[E_m];
    slope[I_m] = sigma_m * y[E_m] - mu_m * y[I_m];
  }
};

int main() {
  namespace odeint = boost::numeric::odeint;
  std::vector<Equations> rows;
  for (Equations row; row.read(std::cin);) rows.push_back(row);

  std::vector<double> cases;
  cases.reserve(rows.size());
  const auto began = std::chrono::steady_clock::now();
  for (const auto &equations : rows) {
    State state = start;
    auto stepper = odeint::make_controlled(tolerance, tolerance, odeint::runge_kutta_dopri5<State>());
    odeint::integrate_adaptive(stepper, equations, state, 0.0, days, 0.01);
    cases.push_back(state[I_h]);
  }
  std::printf("%.9f\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count());
  for (const double value : cases) std::printf("%.17g\n", value);
}
