"""What a collector's covers let through, by the angle at which the light arrives."""

from sunfolio.analysis.collector import ANGLES_DEG, Collector
from sunfolio.render.charts.canvas import Canvas, Drawing, Spot, Style
from sunfolio.render.charts.frame import Frame


def optics(collector: Collector, width: int) -> Drawing:
    canvas = Canvas(width, 170)
    frame = Frame(canvas, (28, 26, width - 14, canvas.height - 22), (0, 90), (0, 1))
    frame.heading("Share of the light, by angle of incidence")
    frame.y_axis({tick / 4: f"{tick / 4:g}" for tick in range(5)})
    frame.x_axis({angle: f"{angle}°" for angle in range(0, 91, 15)})
    lines = (
        (
            collector.transmittance,
            "Through the covers, τ",
            Style("diffuse-text", width=2, dashes=(5, 3)),
            -10,
        ),
        (collector.tau_alpha, "Absorbed, (τα)", Style("tilted", width=2), 12),
    )
    for values, name, style, rise in lines:
        frame.line(ANGLES_DEG, values, style)
        spots: list[Spot] = [
            (float(frame.x(angle)), float(frame.y(values[angle])) + rise, "start")
            for angle in (3, 30, 50)
        ]
        canvas.label(name, spots, style.stroke or "ink", bold=True, plate="paper")
    return canvas.finish()
