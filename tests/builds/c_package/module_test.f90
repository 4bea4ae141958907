! What the example leaves out of the Fortran module.
program module_test
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use binodal
  implicit none
  type(binodal_fluid) :: fluid, never_made
  type(binodal_state) :: state, vapor
  type(binodal_table) :: table
  type(binodal_table_point) :: point
  character(:), allocatable :: name
  character(300) :: message
  character(20) :: padded = "water"
  real(dp) :: T, p, rho, x(2), every_other(6), values(3, 2), wide(5, 2), none(0, 1), exact(1, 2)
  integer :: count, status, statuses(3)

  ! IAPWS-95, tables 7 and 8 of the release.
  call fluid%new(padded)
  call fluid%molar_mass(T)
  call require(abs(T - 0.018015268_dp) < 1e-12_dp, "molar mass")
  call fluid%critical_point(T, p, rho, binodal_mass)
  call require(abs(T - 647.096_dp) < 1e-3_dp .and. abs(rho - 322) < 0.1_dp, "critical point")
  every_other = [275.0_dp, 0.0_dp, 700.0_dp, 0.0_dp, 450.0_dp, 0.0_dp]
  wide = 0
  call fluid%flash(binodal_T, every_other(::2), binodal_quality, [0.0_dp], "p, rho", wide(::2, :), binodal_mass, &
                   statuses=statuses, status=status)
  call require(status == binodal_no_such_state .and. all(statuses == [0, binodal_no_such_state, 0]), "statuses")
  call require(abs(wide(1, 1)/698.451167_dp - 1) < 1e-8_dp .and. ieee_is_nan(wide(3, 1)), "strided pressures")
  call require(abs(wide(5, 2)/890.341250_dp - 1) < 1e-8_dp, "strided densities")
  call fluid%flash(binodal_T, every_other(:0), binodal_p, [1e5_dp], "rho", none)
  call fluid%flash(binodal_T, [300.0_dp, 310.0_dp], binodal_p, [1e5_dp], "rho,h", values, status=status, message=message)
  call require(status == binodal_invalid_input .and. index(message, "one row") > 0 .and. all(ieee_is_nan(values)), "rows")

  call table%new(fluid, 500.0_dp, 600.0_dp, 1e5_dp, 2e5_dp, tolerance=1e-7_dp)
  call table%from_rho_u(0.6_dp, 2.78e6_dp, point, binodal_mass)
  call fluid%flash(binodal_rho, [0.6_dp], binodal_u, [2.78e6_dp], "T,p", exact, binodal_mass)
  call require(abs(point%T/exact(1, 1) - 1) < 1e-7_dp .and. point%region == binodal_region_vapor, "a table's point")
  call table%flash(binodal_rho, [0.6_dp], binodal_u, [2.78e6_dp], "T,p", values(:1, :), binodal_mass)
  call require(abs(values(1, 1)/exact(1, 1) - 1) < 1e-7_dp, "a table's array")

  call fluid%new("methane:0.5,propane:0.5", [binodal_option("model", "peng-robinson"), binodal_option("kij", "0.01")])
  call fluid%component_count(count)
  call fluid%component_name(2, name)
  call require(count == 2 .and. name == "propane", "components")
  call state%new(fluid, binodal_T, 250.0_dp, binodal_p, 2e6_dp)
  call state%phase_count(count)
  call state%phase(1, vapor)
  call vapor%fractions(x)
  call require(count == 2 .and. x(1) > 0.8_dp .and. abs(sum(x) - 1) < 1e-12_dp, "phases")
  call vapor%fractions(x(:1), status=status)
  call require(status == binodal_invalid_input, "a short array")
  call fluid%component_name(0, name, status)
  call require(status == binodal_invalid_input, "a place before the first")
  call state%new(never_made, binodal_T, 250.0_dp, binodal_p, 2e6_dp, status=status)
  call require(status == binodal_invalid_input, "a fluid that was never made")

  call vapor%free()
  call table%free()
  call fluid%free()

contains

  subroutine require(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what

    if (holds) return
    print "(2a)", "failed: ", what
    error stop 1
  end subroutine

end program
