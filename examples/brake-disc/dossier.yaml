# The brake-disc paper's segmented disc of class B1, with made-up data in its gaps. It passes.
# Each field says whether it is the paper's or made up.
format: 1
product:
  id: BD-720
  name: Segmented wheel-mounted brake disc, 720 mm
  note: >-
    The class, vehicle, dimensions, endurance result and simulated deformation are from the paper by
    Sawczuk and Jüngst. Made up: the braked mass (that of class B1) and the share of the braking force,
    the starting temperatures, the record of the four further tests, and the deformation tolerance,
    which is not that of EN 14535-2.
check: brake-disc

data:
  vehicle:
    max_speed: 160 km/h               # paper, section 6
    mass: 135 t                       # paper, table 1
  wheel:
    diameter: 890 mm                  # paper, table 1; its eq. 1 implies 910 mm
  brake:
    deceleration: 1.2 m/s^2           # paper, table 1
    initial_speed: 44.4 m/s           # paper, table 1
    duration: 37 s                    # paper, table 1
    # Made up. The paper simulates 0.1, or 13.5 t. Class B1 covers 8 t, so with that share it fails.
    force_share: 0.059
  disc:
    class: B1                         # paper, section 6
    braked_mass: 8 t                  # made up; that of class B1
    radius: 355 mm                    # paper, table 1
    outer_diameter: 720 mm            # paper, table 1
    inner_diameter: 420 mm            # paper, table 1
    deformation: 0.11 mm              # paper, section 4; simulated, not measured
    deformation_tolerance: 0.2 mm     # made up; copy yours from EN 14535-2
  endurance:
    brakings: 1000                    # paper, section 8
    cracks: no                        # paper, section 8
    chipping: no                      # paper, section 8
    thermocouples: 6                  # paper, section 5
    start_temperature_min: 52 °C      # made up
    start_temperature_max: 58 °C      # made up
    # Made up: the paper names these four tests, but reports none of them.
    constant_power_duration: 30 min
    centrifugal_test: yes
    ventilation_test: yes
    noise_test: yes
