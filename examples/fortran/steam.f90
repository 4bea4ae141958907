! Steam expands through a turbine, and the cells of a pipe look their states up in a table.
!
!     gfortran $(pkg-config --variable=fortran_source binodal) steam.f90 $(pkg-config --libs binodal)
program steam
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use binodal
  implicit none
  real(dp), parameter :: p(3) = [20e5_dp, 1e5_dp, 0.1e5_dp]
  type(binodal_fluid) :: water
  type(binodal_state) :: inlet
  type(binodal_table) :: table
  type(binodal_table_point) :: cell
  real(dp) :: s, stages(size(p), 2)
  integer :: i, status
  character(200) :: message

  call water%new("water", [binodal_option("model", "reference")])
  call inlet%new(water, binodal_T, 800.0_dp, binodal_p, 100e5_dp, binodal_mass)
  call inlet%get("s", s)
  call water%flash(binodal_p, p, binodal_s, [s], "T,quality", stages, binodal_mass)
  do i = 1, size(p)
    print "(f5.1, ' bar: ', f6.2, ' K, quality ', f5.3)", p(i)/1e5_dp, stages(i, :)
  end do

  call table%new(water, T_min=500.0_dp, T_max=700.0_dp, p_min=1e5_dp, p_max=10e5_dp, flags=binodal_transport)
  call table%from_p_h(5e5_dp, 3.1e6_dp, cell, binodal_mass + binodal_transport)
  print "('a cell: ', f6.2, ' K, ', f5.3, ' kg/m3, ', f5.2, ' uPa s')", cell%T, cell%rho, 1e6_dp*cell%viscosity

  ! With a status, a failure does not stop the program.
  call inlet%new(water, binodal_T, 700.0_dp, binodal_quality, 0.5_dp, status=status, message=message)
  if (status == binodal_no_such_state) print "(a)", message(:index(message, ":") - 1)

  call table%free()
  call inlet%free()
  call water%free()
end program
