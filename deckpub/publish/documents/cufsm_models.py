"""A product's finite strip models, as files that CUFSM opens."""

from deckpub.catalog.keys.product import Product
from deckpub.publish.documents.declaration import MadeFrom, ProductDocument, ProductSources
from deckpub.publish.documents.file_names import file_names

_LOADS = ("positive", "negative", "compression")


def _models(product: Product) -> dict[str, tuple[str, str]]:
    """The gage and the load of each model, by its file's name."""
    gages = file_names(gage.name for gage in product.gages)
    return {f"{name}-{load}": (gage, load) for gage, name in gages.items() for load in _LOADS}


def _mat(sources: ProductSources) -> bytes:
    from deckpub.section.strip.cufsm import write_cufsm

    gage, load = _models(sources.product)[sources.item]
    return write_cufsm(sources.working.strip_models()[gage, load])


MAT = ProductDocument(
    path="cufsm/{product}/{item}.mat", items=_models, format="mat", made_from=MadeFrom.NUMBERS, make=_mat
)
