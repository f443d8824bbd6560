<script>
const { data } = $props();
</script>

<p>{data.names.join(', ')}</p>
