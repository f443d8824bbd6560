import { error, redirect } from '@sveltejs/kit';
import { reserve } from '../../../lib/shop.js';

export async function GET({ params, fetch }) {
  if (params.item === 'gone') error(404, 'No such item');
  if (params.item === 'moved') redirect(307, '/stock/gone');
  if (params.item === 'asked') return new Response(String((await fetch('/fail')).status));
  return reserve();
}
