"""The demo's lab, equipment and vehicle. All of it is made up."""

import datetime
import io

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image, ImageDraw, ImageFont

from analysis.core.units import MPH
from analysis.rules.paperwork import PHOTOGRAPHS
from programs import services as lab_services
from programs.models import Calibration, Instrument, Lab, Program, Target, User
from vehicles import services as vehicle_services
from vehicles.models import Excerpt, Photograph, System, Vehicle

_INSTRUMENTS = (
    ("Tire gauge", "Tire pressure", "0 to 700 kPa", "±1%", 20),
    ("Scales", "Wheel weights", "0 to 1,000 kg each", "±1 kg", 200),
    ("Inertial unit, SV", "Position, speed, acceleration, yaw rate", "±10 g, ±100 deg/s", "±2 cm, 0.1 km/h", 300),
    ("Inertial unit, target", "Position, speed, acceleration, yaw rate", "±10 g, ±100 deg/s", "±2 cm, 0.1 km/h", 300),
    ("Load cell", "Brake pedal force", "0 to 1,100 N", "±0.25%", 120),
    ("Pedal encoder", "Pedal travel", "0 to 250 mm", "±0.3 mm", 150),
    ("Microphone", "Auditory alert", "80 Hz to 20 kHz", "", None),
    ("Light sensor", "Visual alert", "440 to 800 nm", "", None),
    ("Data logger", "All channels", "", "", None),
)
DAY = {
    "air_temperature_c": 16.0,
    "wind_speed_mps": 2.5,
    "daylight_lux": 18_000.0,
    "darkness_lux": 0.1,
    "front_pressure_pa": 250_000.0,
    "rear_pressure_pa": 240_000.0,
    "left_front_kg": 492.0,
    "right_front_kg": 478.0,
    "left_rear_kg": 401.0,
    "right_rear_kg": 394.0,
}


def lab_and_program() -> Program:
    lab = Lab.objects.create(name="Fictional Test Lab", code="LAB", address="1 Imaginary Track\nNowhere", is_demo=True)
    return Program.objects.create(
        lab=lab,
        name="Demo program",
        report_prefix="DEMO",
        contract_number="DEMO-0001",
        sponsor="Fictional Sponsor",
        sponsor_address="2 Imaginary Avenue\nNowhere",
    )


def equipment(user: User, today: datetime.date) -> tuple[list[Instrument], Target]:
    instruments = []
    for number, (kind, output, span, accuracy, days_left) in enumerate(_INSTRUMENTS, 1):
        described = {"type": kind, "output": output, "range": span, "accuracy": accuracy, "model": "Fictional"}
        instrument = Instrument(
            lab=user.lab, serial_number=f"DEMO-{number}", needs_calibration=bool(days_left), **described
        )
        instruments.append(lab_services.save_equipment(user, instrument))
        if days_left:
            due = today + datetime.timedelta(days_left)
            dates = {"calibrated_on": due - datetime.timedelta(365), "due_on": due}
            lab_services.save_equipment(user, Calibration(instrument=instrument, calibrated_by=user.lab.name, **dates))
    target = Target(
        lab=user.lab,
        name="Simulated lead vehicle",
        description="The POV of these runs exists only in Headway's simulator.",
        brake_actuator="Its deceleration follows a ramp to the nominal value.",
    )
    return instruments, lab_services.save_equipment(user, target)


def vehicle(user: User, program: Program, today: datetime.date) -> Vehicle:
    car = Vehicle(
        program=program,
        year=today.year,
        make="Fictional",
        model="Sedan",
        trim="(SIMULATED)",
        vin="0FAKE0000DEM0XXXX",
        body_style="Sedan",
        color="Blue",
        received_on=today - datetime.timedelta(14),
        odometer_m=84_000,
        width_m=1.8,
        length_m=4.7,
        manufacturer="Fictional Motors",
        manufactured_in=f"{today - datetime.timedelta(90):%Y-%m}",
        vehicle_type="Passenger car",
        front_tire_size="225/50R17",
        rear_tire_size="225/50R17",
        front_pressure_pa=DAY["front_pressure_pa"],
        rear_pressure_pa=DAY["rear_pressure_pa"],
        tire_model="Fictional All-Season",
        front_designation="225/50R17 94V",
        rear_designation="225/50R17 94V",
        front_dot_prefix="DEMO 0000",
        rear_dot_prefix="DEMO 0000",
    )
    vehicle_services.save_vehicle(user, car)
    system = System(
        vehicle=car,
        name="Fictional Collision Assist",
        sensors="A radar behind the grille and a camera behind the windshield.",
        warns_by_light=True,
        warns_by_sound=True,
        warning="Four beeps, and a red lamp in the instrument cluster.",
        can_switch_off=True,
        switching_off="In the settings menu. It turns back on at each ignition cycle.",
        timing_adjustable=True,
        timing="Near, Medium or Far.",
        weakened_by_modes=False,
        lowest_speed_mps=3 * MPH,
        needs_initialization=False,
        shuts_off=False,
    )
    vehicle_services.save_system(user, system)
    for subject in ("sv_front", "visual_alert"):
        card = _card(f"No photograph: the vehicle is SIMULATED\n\n{PHOTOGRAPHS[subject]}", (1600, 1100), "JPEG")
        vehicle_services.add_photograph(user, Photograph(vehicle=car, subject=subject), card)
    card = _card("No manual: the vehicle is SIMULATED", (1200, 1600), "PDF")
    vehicle_services.add_excerpt(user, Excerpt(vehicle=car, caption="Fictional Collision Assist"), card)
    return car


def _card(words: str, size: tuple[int, int], form: str) -> SimpleUploadedFile:
    """It stands where a picture would, and says that it is none."""
    card, out = Image.new("RGB", size, "#e3e8ef"), io.BytesIO()
    middle, font = (size[0] / 2, size[1] / 2), ImageFont.load_default(56)
    ImageDraw.Draw(card).multiline_text(middle, words, "#14243c", font, anchor="mm", align="center")
    card.save(out, form)
    return SimpleUploadedFile(f"placeholder.{form.lower()}", out.getvalue())
