"""The one error that this package raises for its users' sake."""


class AnalyzerError(ValueError):
    """An analyzer cannot be built, read or asked that. The text says why."""


def damaged(cause: object) -> AnalyzerError:
    return AnalyzerError(f"The analyzer file is damaged ({cause}). Build or download it again.")
