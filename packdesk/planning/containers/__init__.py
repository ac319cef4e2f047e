"""Between a project that is planned in three dimensions and the container problem."""

from packdesk.planning.containers.translation import ContainerTranslation

__all__ = ["ContainerTranslation"]
