"""Writes the maps in this folder with the formats' own libraries: healsparse, mocpy and astropy.

The sparse maps are valid in the NESTED pixels 100 to 299 and 700 of nside 8, where the value is the pixel's
number modulo 50, plus 1.
"""
import gzip
import os

import healsparse
import hpgeom
import numpy as np
from astropy.io import fits
from astropy.wcs import WCS
from mocpy import MOC

PIXELS = np.r_[100:300, 700]
VALUES = PIXELS % 50 + 1


def pack(name):
    """FITS is mostly padding."""
    with open(name, 'rb') as plain, open(name + '.gz', 'wb') as packed:
        packed.write(gzip.compress(plain.read(), mtime=0))
    os.remove(name)


def save(sparse, name, compress=True):
    sparse.write(name + '.hsp', nocompress=not compress)
    pack(name + '.hsp')


def empty(dtype, **options):
    return healsparse.HealSparseMap.make_empty(2, 8, dtype, **options)


for name, dtype, options in [('float32', 'f4', {}), ('float64', 'f8', {}), ('float32_sentinel', 'f4', dict(sentinel=-9999.0)),
                             ('uint8', 'u1', {}), ('int16', 'i2', {}), ('uint16', 'u2', {}), ('int32', 'i4', {}),
                             ('int32_sentinel', 'i4', dict(sentinel=-1)), ('uint32', 'u4', {}), ('int64', 'i8', {})]:
    sparse = empty(np.dtype(dtype).type, **options)
    sparse[PIXELS] = VALUES.astype(dtype)
    save(sparse, name)
    if name in ('float32', 'int16'):
        save(sparse, name + '_plain', compress=False)

for name, options in [('bool', {}), ('bool_packed', dict(bit_packed=True))]:
    sparse = empty(np.bool_, **options)
    sparse[PIXELS] = True
    save(sparse, name)

wide = empty(healsparse.WIDE_MASK, wide_mask_maxbits=20)
wide.set_bits_pix(PIXELS[:-1], [2])
wide.set_bits_pix(PIXELS[-1:], [17])
save(wide, 'wide')

fields = [('depth', 'f4'), ('visits', 'i2')]
records, rows = empty(fields, primary='visits'), np.zeros(len(PIXELS), fields)
rows['depth'], rows['visits'] = VALUES + 0.5, VALUES
records[PIXELS] = rows
save(records, 'records')

# Pixel numbers beyond 2^31: a disc of 0.1 degrees about RA 310, Dec -62.
deep = healsparse.HealSparseMap.make_empty(16, 16384, np.bool_, bit_packed=True)
disc = hpgeom.query_circle(16384, 310, -62, 0.1)
deep[disc] = True
save(deep, 'deep')
print('pixels in the disc:', len(disc), 'from', disc.min())

# The same pixels of nside 8, and the cell of order 20 that holds RA 10, Dec 40.
cells = np.r_[PIXELS, hpgeom.angle_to_pixel(2 ** 20, 10, 40)].astype('u8')
moc = MOC.from_healpix_cells(cells, np.r_[[3] * len(PIXELS), 20].astype('u1'), max_depth=20)
for name, old in [('range.moc', False), ('nuniq.moc', True)]:
    moc.save(name, format='fits', pre_v2=old)
    pack(name)

# Two hemispheres laid out as Schlegel et al. do, holding 4 + x + 2 y + z of the Galactic unit vector.
SIDE = 48
STEP = np.degrees(np.sqrt(2)) / (SIDE / 2)
for name, pole in [('ngp', 1), ('sgp', -1)]:
    header = fits.Header(dict(CTYPE1='GLON-ZEA', CTYPE2='GLAT-ZEA', CRPIX1=SIDE / 2 + 0.5, CRPIX2=SIDE / 2 + 0.5,
                              CRVAL1=180 - 90.0 * pole, CRVAL2=90.0 * pole, CD1_1=-pole * STEP, CD2_2=pole * STEP, LONPOLE=180,
                              LAM_NSGP=pole, LAM_SCAL=SIDE // 2, BUNIT='mag'))
    l, b = np.radians(WCS(header).wcs_pix2world(*np.meshgrid(range(SIDE), range(SIDE)), 0))
    values = 4 + np.cos(b) * (np.cos(l) + 2 * np.sin(l)) + np.sin(b)
    fits.writeto(f'dust_{name}.fits', (np.round(values * 1024) / 1024).astype('f4'), header)
    pack(f'dust_{name}.fits')
