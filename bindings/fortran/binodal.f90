! binodal for Fortran 2008 and later, over the C interface. docs/c.md is its manual.
!
! Each subroutine has an optional `status` and an optional `message`. Without a `status`, a failure stops the program
! with its cause. With status binodal_ok, the `message` has the notices, one in each line, and is otherwise empty.
! Units are SI, and per mole without the flag binodal_mass. Places count from 1, but for those in messages.
module binodal
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  private

  ! The statuses, variables, regions and flags, as binodal.h explains them.
  integer, parameter, public :: binodal_ok = 0, binodal_invalid_input = 1, binodal_no_such_state = 2, &
    binodal_no_convergence = 3, binodal_model_exception = 4, binodal_several_states = 5, binodal_out_of_memory = 6, &
    binodal_system_error = 7
  integer, parameter, public :: binodal_T = 0, binodal_p = 1, binodal_rho = 2, binodal_h = 3, binodal_s = 4, &
    binodal_u = 5, binodal_quality = 6
  integer, parameter, public :: binodal_region_liquid = 0, binodal_region_vapor = 1, binodal_region_two_phase = 2, &
    binodal_region_supercritical = 3
  integer, parameter, public :: binodal_mass = 1, binodal_liquid = 2, binodal_vapor = 4, binodal_two_phase = 8, &
    binodal_supercritical = 16, binodal_derivatives = 32, binodal_transport = 64

  integer, parameter :: message_size = 1024

  !> One of the command's flags for a fluid, without its dashes, as in binodal_option("model", "pc-saft").
  type, public :: binodal_option
    character(:), allocatable :: name, value
  end type

  !> A state from a table, on the basis of the call. What was not asked for is NaN.
  type, bind(c), public :: binodal_table_point
    real(c_double) :: T, p, rho, h, s, u, quality
    real(c_double) :: speed_of_sound, dp_drho_at_u, dp_du_at_rho, viscosity, thermal_conductivity
    integer(c_int) :: region, is_in_range
  end type

  !> A pure fluid or a mixture, with its model. A copy is the same handle, so free only one of them.
  type, public :: binodal_fluid
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure :: new => fluid_new, free => fluid_free, molar_mass => fluid_molar_mass
    procedure :: component_count => fluid_component_count, component_name => fluid_component_name
    procedure :: critical_point => fluid_critical_point, flash => fluid_flash
  end type

  !> One of its states, or one phase of that.
  type, public :: binodal_state
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure :: new => state_new, free => state_free, get => state_get
    procedure :: phase_count => state_phase_count, phase => state_phase, fractions => state_fractions
  end type

  !> Its states from (p, h) and (rho, u), at the speed of a look-up.
  type, public :: binodal_table
    type(c_ptr) :: handle = c_null_ptr
  contains
    procedure :: new => table_new, free => table_free, flash => table_flash
    procedure :: from_p_h => table_from_p_h, from_rho_u => table_from_rho_u
  end type

  type, bind(c) :: c_message
    integer(c_int) :: notices
    character(kind=c_char) :: text(message_size)
  end type

  type, bind(c) :: c_option
    type(c_ptr) :: name, value
  end type

  type, bind(c) :: c_input
    integer(c_int) :: variable
    type(c_ptr) :: values
    integer(c_size_t) :: count
  end type

  type, bind(c) :: c_output
    type(c_ptr) :: keys, values
    integer(c_size_t) :: value_count
    type(c_ptr) :: statuses
    integer(c_size_t) :: status_count
  end type

  type, bind(c) :: c_table_range
    real(c_double) :: T_min, T_max, p_min, p_max, tolerance
  end type

  type :: c_text
    character(kind=c_char), allocatable :: characters(:)
  end type

  abstract interface
    subroutine c_free(handle) bind(c)
      import
      type(c_ptr), value :: handle
    end subroutine

    integer(c_int) function c_count(handle, count, message) bind(c)
      import
      type(c_ptr), value :: handle
      integer(c_size_t), intent(out) :: count
      type(c_message), intent(out) :: message
    end function

    integer(c_int) function c_part(handle, place, part, message) bind(c)
      import
      type(c_ptr), value :: handle
      integer(c_size_t), value :: place
      type(c_ptr), intent(out) :: part
      type(c_message), intent(out) :: message
    end function

    integer(c_int) function c_flash(handle, first, second, flags, threads, output, message) bind(c)
      import
      type(c_ptr), value :: handle
      type(c_input), intent(in) :: first, second
      integer(c_int), value :: flags, threads
      type(c_output), intent(in) :: output
      type(c_message), intent(out) :: message
    end function

    integer(c_int) function c_look_up(table, x, y, flags, point, message) bind(c)
      import
      type(c_ptr), value :: table
      real(c_double), value :: x, y
      integer(c_int), value :: flags
      type(binodal_table_point), intent(out) :: point
      type(c_message), intent(out) :: message
    end function
  end interface

  procedure(c_free), bind(c, name="binodal_fluid_free") :: c_fluid_free
  procedure(c_free), bind(c, name="binodal_state_free") :: c_state_free
  procedure(c_free), bind(c, name="binodal_table_free") :: c_table_free
  procedure(c_count), bind(c, name="binodal_fluid_component_count") :: c_component_count
  procedure(c_count), bind(c, name="binodal_state_phase_count") :: c_phase_count
  procedure(c_part), bind(c, name="binodal_fluid_component_name") :: c_component_name
  procedure(c_part), bind(c, name="binodal_state_phase") :: c_phase
  procedure(c_flash), bind(c, name="binodal_fluid_flash") :: c_fluid_flash
  procedure(c_flash), bind(c, name="binodal_table_flash") :: c_table_flash
  procedure(c_look_up), bind(c, name="binodal_table_from_p_h") :: c_from_p_h
  procedure(c_look_up), bind(c, name="binodal_table_from_rho_u") :: c_from_rho_u

  interface
    integer(c_int) function c_fluid_new(name, options, count, fluid, message) bind(c, name="binodal_fluid_new")
      import
      character(kind=c_char), intent(in) :: name(*)
      type(c_option), intent(in) :: options(*)
      integer(c_size_t), value :: count
      type(c_ptr), intent(out) :: fluid
      type(c_message), intent(out) :: message
    end function

    integer(c_int) function c_molar_mass(fluid, molar_mass, message) bind(c, name="binodal_fluid_molar_mass")
      import
      type(c_ptr), value :: fluid
      real(c_double), intent(out) :: molar_mass
      type(c_message), intent(out) :: message
    end function

    integer(c_int) function c_critical_point(fluid, flags, T, p, rho, message) &
        bind(c, name="binodal_fluid_critical_point")
      import
      type(c_ptr), value :: fluid
      integer(c_int), value :: flags
      real(c_double), intent(out) :: T, p, rho
      type(c_message), intent(out) :: message
    end function

    integer(c_int) function c_state_new(fluid, first, first_value, second, second_value, flags, state, message) &
        bind(c, name="binodal_state_new")
      import
      type(c_ptr), value :: fluid
      integer(c_int), value :: first, second, flags
      real(c_double), value :: first_value, second_value
      type(c_ptr), intent(out) :: state
      type(c_message), intent(out) :: message
    end function

    integer(c_int) function c_get(state, key, value, message) bind(c, name="binodal_state_get")
      import
      type(c_ptr), value :: state
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(out) :: value
      type(c_message), intent(out) :: message
    end function

    integer(c_int) function c_fractions(state, flags, fractions, count, message) bind(c, name="binodal_state_fractions")
      import
      type(c_ptr), value :: state
      integer(c_int), value :: flags
      real(c_double), intent(out) :: fractions(*)
      integer(c_size_t), value :: count
      type(c_message), intent(out) :: message
    end function

    integer(c_int) function c_table_new(fluid, range, flags, table, message) bind(c, name="binodal_table_new")
      import
      type(c_ptr), value :: fluid
      type(c_table_range), intent(in) :: range
      integer(c_int), value :: flags
      type(c_ptr), intent(out) :: table
      type(c_message), intent(out) :: message
    end function

    integer(c_size_t) function c_length(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  !> A fluid by its `name`, such as "water", "R454B" or "methane:0.9,ethane:0.1". It replaces what `self` held.
  subroutine fluid_new(self, name, options, status, message)
    class(binodal_fluid), intent(inout) :: self
    character(*), intent(in) :: name
    type(binodal_option), intent(in), optional :: options(:)
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_text), allocatable, target :: texts(:, :)
    type(c_option), allocatable :: pairs(:)
    type(c_message) :: said
    integer :: k, count

    count = 0
    if (present(options)) count = size(options)
    allocate (texts(2, count), pairs(count))
    do k = 1, count
      pairs(k) = c_option(c_null_ptr, c_null_ptr)
      if (.not. (allocated(options(k)%name) .and. allocated(options(k)%value))) cycle
      texts(1, k)%characters = for_c(options(k)%name)
      texts(2, k)%characters = for_c(options(k)%value)
      pairs(k) = c_option(c_loc(texts(1, k)%characters), c_loc(texts(2, k)%characters))
    end do
    call self%free()
    call report(c_fluid_new(for_c(name), pairs, int(count, c_size_t), self%handle, said), said, status, message)
  end subroutine

  subroutine fluid_free(self)
    class(binodal_fluid), intent(inout) :: self

    call c_fluid_free(self%handle)
    self%handle = c_null_ptr
  end subroutine

  !> In kg/mol, or zero if it is not known.
  subroutine fluid_molar_mass(self, molar_mass, status, message)
    class(binodal_fluid), intent(in) :: self
    real(c_double), intent(out) :: molar_mass
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said

    call report(c_molar_mass(self%handle, molar_mass, said), said, status, message)
  end subroutine

  !> A pure fluid has one component.
  subroutine fluid_component_count(self, count, status, message)
    class(binodal_fluid), intent(in) :: self
    integer, intent(out) :: count
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said
    integer(c_size_t) :: found

    call report(c_component_count(self%handle, found, said), said, status, message)
    count = int(found)
  end subroutine

  !> The name of the component at this `place`.
  subroutine fluid_component_name(self, place, name, status, message)
    class(binodal_fluid), intent(in) :: self
    integer, intent(in) :: place
    character(:), allocatable, intent(out) :: name
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said
    type(c_ptr) :: found
    character(kind=c_char), pointer :: characters(:)

    call report(c_component_name(self%handle, int(place - 1, c_size_t), found, said), said, status, message)
    if (.not. c_associated(found)) then
      name = ""
      return
    end if
    call c_f_pointer(found, characters, [c_length(found)])
    allocate (character(size(characters)) :: name)
    call copy_text(characters, name)
  end subroutine

  !> The critical point in K, Pa and mol/m3 or kg/m3.
  subroutine fluid_critical_point(self, T, p, rho, flags, status, message)
    class(binodal_fluid), intent(in) :: self
    real(c_double), intent(out) :: T, p, rho
    integer, intent(in), optional :: flags
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said

    call report(c_critical_point(self%handle, value_or(flags, 0), T, p, rho, said), said, status, message)
  end subroutine

  !> values(i, k) becomes the k-th of the `keys`, as in "T,mass_density", of the i-th state. Either input may have one
  !> value for all. If some states have no answer, the others still get theirs. `threads` is 1, or 0 for all cores.
  subroutine fluid_flash(self, first, first_values, second, second_values, keys, values, flags, threads, statuses, &
                         status, message)
    class(binodal_fluid), intent(in) :: self
    integer, intent(in) :: first, second
    real(c_double), intent(in) :: first_values(:), second_values(:)
    character(*), intent(in) :: keys
    real(c_double), intent(out) :: values(:, :)
    integer, intent(in), optional :: flags, threads
    integer, intent(out), optional :: statuses(:), status
    character(*), intent(out), optional :: message

    call flash(c_fluid_flash, self%handle, first, first_values, second, second_values, keys, values, flags, threads, &
               statuses, status, message)
  end subroutine

  !> The state with any two variables but h with u. It replaces what `self` held.
  subroutine state_new(self, fluid, first, first_value, second, second_value, flags, status, message)
    class(binodal_state), intent(inout) :: self
    type(binodal_fluid), intent(in) :: fluid
    integer, intent(in) :: first, second
    real(c_double), intent(in) :: first_value, second_value
    integer, intent(in), optional :: flags
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said

    call self%free()
    call report(c_state_new(fluid%handle, int(first, c_int), first_value, int(second, c_int), second_value, &
                            value_or(flags, 0), self%handle, said), said, status, message)
  end subroutine

  subroutine state_free(self)
    class(binodal_state), intent(inout) :: self

    call c_state_free(self%handle)
    self%handle = c_null_ptr
  end subroutine

  !> The property with this `key`, in SI.
  subroutine state_get(self, key, value, status, message)
    class(binodal_state), intent(in) :: self
    character(*), intent(in) :: key
    real(c_double), intent(out) :: value
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said

    call report(c_get(self%handle, for_c(key), value, said), said, status, message)
  end subroutine

  !> At quality 0 or 1 the count includes the phase that has no amount yet.
  subroutine state_phase_count(self, count, status, message)
    class(binodal_state), intent(in) :: self
    integer, intent(out) :: count
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said
    integer(c_size_t) :: found

    call report(c_phase_count(self%handle, found, said), said, status, message)
    count = int(found)
  end subroutine

  !> The `phase` at this `place`, by rising molar density. It is a state of its own, to be freed.
  subroutine state_phase(self, place, phase, status, message)
    class(binodal_state), intent(in) :: self
    integer, intent(in) :: place
    type(binodal_state), intent(inout) :: phase
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said

    call phase%free()
    call report(c_phase(self%handle, int(place - 1, c_size_t), phase%handle, said), said, status, message)
  end subroutine

  !> The mole fractions, or with binodal_mass the mass fractions.
  subroutine state_fractions(self, fractions, flags, status, message)
    class(binodal_state), intent(in) :: self
    real(c_double), intent(out) :: fractions(:)
    integer, intent(in), optional :: flags
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said

    call report(c_fractions(self%handle, value_or(flags, 0), fractions, size(fractions, kind=c_size_t), said), said, &
                status, message)
  end subroutine

  !> A table for a range in K and Pa, to a relative `tolerance` of 1e-6 by default. It replaces what `self` held.
  subroutine table_new(self, fluid, T_min, T_max, p_min, p_max, tolerance, flags, status, message)
    class(binodal_table), intent(inout) :: self
    type(binodal_fluid), intent(in) :: fluid
    real(c_double), intent(in) :: T_min, T_max, p_min, p_max
    real(c_double), intent(in), optional :: tolerance
    integer, intent(in), optional :: flags
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_table_range) :: range
    type(c_message) :: said

    range = c_table_range(T_min, T_max, p_min, p_max, 0)
    if (present(tolerance)) range%tolerance = tolerance
    call self%free()
    call report(c_table_new(fluid%handle, range, value_or(flags, 0), self%handle, said), said, status, message)
  end subroutine

  subroutine table_free(self)
    class(binodal_table), intent(inout) :: self

    call c_table_free(self%handle)
    self%handle = c_null_ptr
  end subroutine

  !> The `point` at `p` in Pa and `h` in J/mol or J/kg.
  subroutine table_from_p_h(self, p, h, point, flags, status, message)
    class(binodal_table), intent(in) :: self
    real(c_double), intent(in) :: p, h
    type(binodal_table_point), intent(out) :: point
    integer, intent(in), optional :: flags
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said

    call report(c_from_p_h(self%handle, p, h, value_or(flags, 0), point, said), said, status, message)
  end subroutine

  !> The `point` at `rho` in mol/m3 or kg/m3, and `u` in J/mol or J/kg.
  subroutine table_from_rho_u(self, rho, u, point, flags, status, message)
    class(binodal_table), intent(in) :: self
    real(c_double), intent(in) :: rho, u
    type(binodal_table_point), intent(out) :: point
    integer, intent(in), optional :: flags
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    type(c_message) :: said

    call report(c_from_rho_u(self%handle, rho, u, value_or(flags, 0), point, said), said, status, message)
  end subroutine

  !> As the flash of a fluid, from p with h or from the density with u.
  subroutine table_flash(self, first, first_values, second, second_values, keys, values, flags, threads, statuses, &
                         status, message)
    class(binodal_table), intent(in) :: self
    integer, intent(in) :: first, second
    real(c_double), intent(in) :: first_values(:), second_values(:)
    character(*), intent(in) :: keys
    real(c_double), intent(out) :: values(:, :)
    integer, intent(in), optional :: flags, threads
    integer, intent(out), optional :: statuses(:), status
    character(*), intent(out), optional :: message

    call flash(c_table_flash, self%handle, first, first_values, second, second_values, keys, values, flags, threads, &
               statuses, status, message)
  end subroutine

  subroutine flash(solve, handle, first, first_values, second, second_values, keys, values, flags, threads, statuses, &
                   status, message)
    procedure(c_flash) :: solve
    type(c_ptr), intent(in) :: handle
    integer, intent(in) :: first, second
    real(c_double), intent(in), contiguous, target :: first_values(:), second_values(:)
    character(*), intent(in) :: keys
    real(c_double), intent(out), contiguous, target :: values(:, :)
    integer, intent(in), optional :: flags, threads
    integer, intent(out), optional :: statuses(:), status
    character(*), intent(out), optional :: message
    character(kind=c_char), allocatable, target :: key_list(:)
    integer(c_int), allocatable, target :: codes(:)
    type(c_output) :: output
    type(c_message) :: said
    integer(c_int) :: code
    integer :: count

    count = merge(size(second_values), size(first_values), size(first_values) == 1)
    allocate (key_list, source=for_c(keys))
    output = c_output(c_loc(key_list), c_null_ptr, size(values, kind=c_size_t), c_null_ptr, 0)
    if (size(values) > 0) output%values = c_loc(values)
    if (present(statuses)) then
      allocate (codes(size(statuses) + 1), source=0_c_int)
      output%statuses = c_loc(codes)
      output%status_count = size(statuses, kind=c_size_t)
    end if
    ! With other rows than states, C would fill the columns out of step. Without keys it refuses, and marks the output.
    if (size(values, 1) /= count) output%keys = c_null_ptr
    code = solve(handle, input_of(first, first_values), input_of(second, second_values), value_or(flags, 0), &
                 value_or(threads, 1), output, said)
    if (size(values, 1) /= count) then
      key_list = for_c("'values' must have one row for each state")
      said%text(:size(key_list)) = key_list
    end if
    if (present(statuses)) statuses = codes(:size(statuses))
    call report(code, said, status, message)
  end subroutine

  type(c_input) function input_of(variable, values)
    integer, intent(in) :: variable
    real(c_double), intent(in), contiguous, target :: values(:)

    input_of = c_input(int(variable, c_int), c_null_ptr, size(values, kind=c_size_t))
    if (size(values) > 0) input_of%values = c_loc(values)
  end function

  integer(c_int) function value_or(given, usual)
    integer, intent(in), optional :: given
    integer, intent(in) :: usual

    value_or = int(usual, c_int)
    if (present(given)) value_or = int(given, c_int)
  end function

  !> Without its trailing blanks, and with a zero at its end.
  function for_c(text)
    character(*), intent(in) :: text
    character(kind=c_char) :: for_c(len_trim(text) + 1)

    for_c = transfer(trim(text)//c_null_char, for_c)
  end function

  subroutine copy_text(characters, text)
    character(kind=c_char), intent(in) :: characters(:)
    character(*), intent(out) :: text
    integer :: k

    text = ""
    do k = 1, min(size(characters), len(text))
      if (characters(k) == c_null_char) exit
      text(k:k) = characters(k)
    end do
  end subroutine

  subroutine report(code, said, status, message)
    integer(c_int), intent(in) :: code
    type(c_message), intent(in) :: said
    integer, intent(out), optional :: status
    character(*), intent(out), optional :: message
    character(message_size) :: cause

    if (present(message)) call copy_text(said%text, message)
    if (present(status)) then
      status = code
    else if (code /= binodal_ok) then
      call copy_text(said%text, cause)
      write (error_unit, "(2a)") "binodal: ", trim(cause)
      error stop 1
    end if
  end subroutine

end module
